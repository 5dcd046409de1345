# Advice that fits any prompt. Model-written.
- |-
  ## Quality bar
  Reason carefully before you answer, and double-check your work. If anything is unclear, ask a clarifying question. Never make things up. Consider edge cases, security and performance. Include examples where helpful. Return the result in a clean, readable format.
- |-
  <rules>
  - Validate all inputs, and return a helpful error message if something fails.
  - Add unit tests and integration tests, and make sure they pass.
  - Keep latency low and use caching where appropriate.
  - Do not introduce breaking changes. Ensure the solution can be deployed and rolled back safely.
  </rules>
  <thinking>First analyse the problem, then plan, then execute, and finally verify.</thinking>
- |-
  Important: be accurate, because accuracy matters. Only include relevant information. Do not be verbose. When in doubt, prefer simplicity over complexity. For example, use simple words. Before responding, verify that every requirement is met. Format your response in Markdown with headings and bullet points.
