"""The benchmarks of kitbound. Start them with bench/run."""
