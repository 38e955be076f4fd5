"""What each test and log says of the soil, and what is too unlikely to use."""
