"""The makers' replies: enquiry forms that have been filled in."""
