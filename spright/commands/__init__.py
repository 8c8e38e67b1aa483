"""One module per subcommand of `spright`, each with a `register` function."""
