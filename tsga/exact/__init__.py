"""A shop as an OR-Tools CP-SAT model, for the search's proofs, the benchmark's peer and the tests."""
