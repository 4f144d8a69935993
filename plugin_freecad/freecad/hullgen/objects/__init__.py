"""Document objects. Their module and class names are stored in users' files, and can never change."""
