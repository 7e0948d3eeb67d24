"""Imports lists of patients."""
