"""The notation of `.ro` files: that of Rosi's July 2026 revision."""
