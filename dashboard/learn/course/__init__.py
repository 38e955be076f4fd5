"""The course: a picture, a prediction and an answer for each lesson."""
