"""The figures that a hull's report and summary.json show."""
