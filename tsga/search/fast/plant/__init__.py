"""The default method for a plant: any objective, with calendars, changeovers, assemblies and history."""
