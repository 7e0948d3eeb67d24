"""Files in and out: rosters, answer sheets and exports."""
