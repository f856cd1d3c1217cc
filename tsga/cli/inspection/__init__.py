"""What `tsga inspect` finds, and how it is printed."""
