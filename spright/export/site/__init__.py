"""The whole course as plain files; assets/site/ is the other half."""
