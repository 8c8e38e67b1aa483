"""/experiments: the paper's section 7, rerun while the visitor watches."""
