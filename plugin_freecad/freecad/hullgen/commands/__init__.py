"""Commands. They import the library inside their functions, so that a missing package cannot hide the workbench."""
