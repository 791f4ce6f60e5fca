"""Looking at runs from outside: landscapes, proof terms, linear programs and experiments."""
