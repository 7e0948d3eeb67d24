"""What every page uses: access rules, forms, charts, headers and template filters."""
