"""A check as text, JUnit, a page or a STEP assembly. The modules for files have `render(check) -> bytes`."""
