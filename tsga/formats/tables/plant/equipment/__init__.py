"""The plant without its jobs: machines, shifts, downtime and changeovers."""
