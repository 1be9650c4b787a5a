"""The notation of `.rome` files."""
