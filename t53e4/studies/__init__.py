"""Many plants, or many variants of one: portfolios, sensitivity and risk."""
