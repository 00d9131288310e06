"""Telegrams to messages. The encoder knows what a telegram means; it does not know about slots."""
