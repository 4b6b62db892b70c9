"""Speed and memory figures. Run `python -m benchmarks` in the checkout."""
