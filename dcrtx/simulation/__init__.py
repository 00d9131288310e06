"""The whole transmitter: inputs through the encoder and the scheduler to a stream."""
