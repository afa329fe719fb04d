"""The standards that hvcheck judges by. Each plugs into the engine as a `Standard`."""
