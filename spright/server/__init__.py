"""The short way to a picture: answers over HTTP, built in other processes and kept for all."""
