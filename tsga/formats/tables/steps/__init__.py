"""What every layout shares: from the machines and times that it found to a product's steps."""
