"""Reliability growth models: failures as a Poisson process whose rate changes as testing goes on."""
