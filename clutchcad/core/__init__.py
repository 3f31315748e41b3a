"""What every other package needs: errors, the basis of a value, and the readers for users' numbers, text and files."""
