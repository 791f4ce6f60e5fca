"""What every layer uses: markup, number formatting, colours, settings, links and instance handles."""
