"""Files to shops and back."""
