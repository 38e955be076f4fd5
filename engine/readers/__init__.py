"""Files that users bring, turned into records and inputs. No method or check needs them."""
