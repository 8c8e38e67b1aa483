"""What views are made of: parameters, storyboards, diagrams, charts, exercises, words."""
