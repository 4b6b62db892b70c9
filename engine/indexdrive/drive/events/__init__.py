"""What happens to a drive. Each event works out what it asks of the parts."""
