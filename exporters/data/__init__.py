"""Data files: JSON, CSV, XLSX, TOML and Parquet."""
