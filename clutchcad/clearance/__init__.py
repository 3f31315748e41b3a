"""`check`: measures placed parts against the user's CAD files. Start reading at `checking.run_check`."""
