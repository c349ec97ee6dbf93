"""Groups and sections: `settings` changes one at a time, and `register` many from a table."""
