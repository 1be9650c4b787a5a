"""The handlers of requests, a module for each feature. Every module here is loaded."""
