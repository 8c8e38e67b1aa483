"""The last lesson: Home's picture read again, and then the student's own."""
