"""The assessment methods: inputs, equations and checks, each declared once."""
