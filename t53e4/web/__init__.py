"""The local page. It shows what the API gives, and calculates nothing itself."""
