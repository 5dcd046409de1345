# Each reply must equal `expected`, and meet the assertions that all cases share.
assert:
  - {type: length, max: 20}

cases:
  - vars: {ticket: "I was charged twice in March."}
    expected: billing
  - vars: {ticket: "Please send last month's invoice again."}
    expected: billing
  - vars: {ticket: "My card expired and the payment bounced."}
    expected: billing
  - vars: {ticket: "Why did the price go up on my plan?"}
    expected: billing
  - vars: {ticket: "The invoice shows the wrong tax number."}
    expected: billing
  - vars: {ticket: "You charged me after I cancelled."}
    expected: billing
  - vars: {ticket: "I want a refund for the unused seats."}
    expected: billing
  - vars: {ticket: "When will my refund arrive?"}
    expected: billing
  - vars: {ticket: "Can I get a refund if I leave mid-year?"}
    expected: billing
  - vars: {ticket: "The refund went to a closed account."}
    expected: billing
  - vars: {ticket: "The app crashes when I open settings."}
    expected: bug
  - vars: {ticket: "Export gives error 500 every time."}
    expected: bug
  - vars: {ticket: "Search is broken since the update."}
    expected: bug
  - vars: {ticket: "Uploading a photo freezes the page."}
    expected: bug
  - vars: {ticket: "The calendar crashes on leap days."}
    expected: bug
  - vars: {ticket: "Sync fails with an error about a lock."}
    expected: bug
  - vars: {ticket: "Dark mode is broken on the login screen."}
    expected: bug
  - vars: {ticket: "The editor freezes on long documents."}
    expected: bug
  - vars: {ticket: "Do you have an office in Lisbon?"}
    expected: other
  - vars: {ticket: "Thanks, the new layout is lovely."}
    expected: other
  - vars: {ticket: "Are you hiring designers?"}
    expected: other
  - vars: {ticket: "How do I change my display name?"}
    expected: other
  - vars: {ticket: "Could you speak at our meetup?"}
    expected: other
  - vars: {ticket: "Where is your accessibility statement?"}
    expected: other
