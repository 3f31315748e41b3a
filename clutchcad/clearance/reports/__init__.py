"""Reports a check as text, JUnit, HTML or STEP. Each module for a file format has `render(check) -> bytes`."""
