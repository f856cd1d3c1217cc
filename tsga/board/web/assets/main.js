// Start the page.

const REFRESHERS = {
  data: () => dataScreen.refresh(),
  morning: () => morningScreen.refresh(),
  ask: () => Promise.all([promising.refresh(), whatIfs.refresh()]),
  "hand-out": showHandOut,
};

board.onChange(showBar);
board.onChange(attempting(() => planScreen.refresh()));
board.onChange(attempting(() => REFRESHERS[screenName()]?.()));
// The chart comes first, since reading a large plant keeps the server busy for a while.
board.onChange(attempting(() => (planScreen.isUpToDate || board.state.search) && board.fetchDetails()));
history.replaceState(null, "", `/${location.hash}`); // the cookie has the token now
board.poll();
