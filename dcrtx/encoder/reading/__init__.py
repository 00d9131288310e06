"""Reading input: files and folders, XML telegrams, bulletins, scenarios and JSONL."""
