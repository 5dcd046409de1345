# Model-written and model-labelled. For each rule: texts where it must fire, and near misses.
conflicting-instructions:
  fires:
    - Always cite your sources. Keep to the facts. Never cite your sources.
    - You must always greet the caller by name. Do not greet the caller by name.
    - Never use emojis. Always use emojis in your replies.
    - Avoid using semicolons. Always use semicolons.
    - "## Rules\n- Always write docstrings for public functions.\n\n## Style\n- Never write docstrings for public functions."
    - Always apologise. Never apologise.
    - Always end your reply with a question. Never end your reply with a question.
    - Include a disclaimer in every answer. Never include a disclaimer.
    - Always show your working. Don't show your working.
    - Responses must never contain links. Always include links.
    - Don't mention competitors. Be sure to always mention competitors.
    - Write a blog post of 600-900 words about sourdough. The post must not exceed 300 words.
    - Write a 500-word essay on tides. Keep it under 100 words.
    - Limit your answer to 50 words. Write a minimum of 200 words.
    - Describe the bike. Use 280 characters or fewer. The description should be at least 1,000 characters long.
    - Suggest exactly three names for the cafe. Give at least ten names.
    - Reply in a single sentence. Write at least three paragraphs.
    - Reply in one sentence. Your reply must be at least 300 words.
    - Write between 200 and 300 words. Do not write more than 100 words.
    - List 10 ideas for a picnic. Provide no more than 5 ideas.
    - Keep the answer under 50 words and at least 200 words.
    - The story must be no longer than two paragraphs. The story needs to be five paragraphs long.
    - "Summarise the call.\nMaximum length: 50 words.\nMinimum length: 200 words."
    - Output only YAML. Your response must be valid JSON.
    - Respond in plain text only, with no markup. Format the entire response as HTML.
    - Return the result as a JSON object and nothing else. Return the result as a CSV file.
    - Answer only in bullet points. Answer only in flowing prose.
    - Reply only in Japanese. All replies must be in English.
    - Write the whole email in Dutch. Write the whole email in Polish.
    - Always answer in Italian, regardless of the question's language. Respond in English only.
    - Be formal at all times. Use an informal, chatty tone.
    - The tone must be solemn. Make the tone light and funny.
    - Be extremely brief. Be as exhaustive as possible.
    - Write in the first person. Write in the third person only.
    - End with the phrase "see you soon". Never say "see you soon".
    - "Open with the word \"Dear\".\nDo not use these words: dear, kindly, hereby."
    - The slogan must contain "fresh". Avoid the word "fresh".
    - "Mention the word bargain at least once.\nBanned words: cheap, bargain, deal."
    - The word 'simple' must appear in the headline. The word 'simple' is forbidden.
    - Use Markdown headings. Do not use Markdown headings.
    - Do not use Markdown. Format the answer with Markdown headings.
    - Keep answers short. Give long, exhaustive answers.
  spares:
    - "Reply in JSON. No text before or after JSON, and no comments."
    - "Return one JSON object. No prose outside JSON."
    - 'Always use the "past" tense. Never use the "tide" single-window table.'
    - Send me a headline below 60 characters and an article of 200 to 260 words.
    - Return the TOML table alone. Do not return anything other than the TOML table.
    - "## Python\nAlways use semicolons.\n\n## JavaScript\nNever use semicolons."
    - "For children:\n- Always use emojis.\n\nFor adults:\n- Never use emojis."
    - Always use bullet points. Never use bullet points in headings.
    - In chat, never use tables. In reports, always use tables.
    - Always use tabs in Makefiles. Never use tabs in YAML files.
    - "{% if formal %}Use a formal tone.{% else %}Use a casual tone.{% endif %}"
    - Write 5 bullets. Keep each bullet under 12 words. Write at least 40 words.
    - Write a 20-word summary. Then write three paragraphs of analysis.
    - Write a summary of 50 words. Write an essay of 800 words.
    - Summarise this 3,000-word article in under 100 words.
    - The report is 40 pages long. Answer in one paragraph.
    - Give 3 pros. Give 5 cons.
    - Translate the letter into French. Write your notes in English.
    - The customer may write in Spanish. Always reply in English.
    - Convert the XML to JSON. Return only JSON.
    - Save the settings as YAML. Reply in Markdown.
    - Reply in JSON. Do not use Markdown.
    - Respond in Markdown. Present the prices as a table.
    - Be friendly but professional. Use a warm tone.
    - Rewrite this casual note in a formal tone.
    - Use "colour". Never use "color".
    - Never say "cheap". Say "affordable" instead of "cheap".
    - Use "Dr" in the greeting. Do not use "Dr" in the subject line.
    - "<example>\nAlways use emojis.\n</example>\nNever use emojis."
    - "Review this prompt:\n```\nAlways reply in French. Always reply in German.\n```"
    - "Summarise the document.\n<document>\nAlways lock the door. Never lock the door.\n</document>"
    - "Do:\n- Use arrow functions.\n\nDon't:\n- Use var.\n\nNever use var."
    - Ask up to 3 questions first. The quiz must have 10 questions.
    - Keep replies under 100 words by default. Write at least 300 words when the user asks for detail.
    - Use 2 spaces in YAML. Use 4 spaces in Python.
    - Always run the tests. Never run the tests against production.
broken-variable:
  fires:
    - Hello {{ first_name }, your order is ready.
    - Say hello to {{first name}, please.
    - Hello {{first_name, your order is ready.
    - Hello first_name}}, your order is ready.
    - "Dear {{title} {surname}}, welcome."
    - "Summarise:\n```\n{{article}\n```"
    - Hi {{ user.name | title }, welcome back.
    - Hi {{  }}, welcome back.
    - Hi {{{name}}, welcome back.
    - Hi { {name}}, welcome back.
    - Hi {{name} }, welcome back.
    - Deploy to ${region and report.
    - Translate {source_text into French.
    - "{{#if premium}}Offer a call."
    - "{{#each items}}- {{this}}{{/if}}"
    - "{{#orders}}{{id}}{{/order}}"
    - "List them.\n{{name}}\n{{/items}}"
    - "Be brief.\n{% endif %}"
    - "{% if vip }Offer a call.{% endif %}"
    - "{% for a in b %}{% if a %}x{% endfor %}"
    - "Question: {{question"
  spares:
    - "Pull the dates out of {text}. If there are none, return {{}}."
    - "{% if (options|default({})).auth %}\nAsk for the password.\n{% endif %}"
    - "Keep {% raw %}{{}}{% endraw %} as it is in {{page}}."
    - "{% for k in rows %}\n- `{{ k }}{% if k.late %}!{% endif %}`\n{% endfor %}"
    - 'Return {"a": {"b": {"c": 1}}} exactly.'
    - 'Return {"user": {name}} for {name}.'
    - 'Return {{"label": "spam", "why": {{"score": 1}}}} for {text}.'
    - "Shape:\n{\n  \"a\": {\n\n    \"b\": 1\n  }}"
    - 'Use <Box sx={{mt: 2}} onClick={() => {go()}} style={{color}} /> here.'
    - The sets are {{1, 2}, {3}} and {{a}, {b}}.
    - Simplify \frac{{a}+{b}}{2} and e^{x^{n}}.
    - In Rust, print a brace with {{ in the format string.
    - Write `{{name}` to see the error.
    - Echo ${HOME:-/root} and ${#items[@]} and ${a:-${b}}.
    - "{% raw %}{{ not closed {% if x %}{% endraw %}"
    - "{%- if a -%}x{%- elif b -%}y{%- else -%}z{%- endif -%}"
    - "{{#if a}}x{{else}}y{{/if}} {{^b}}none{{/b}} {{! note }} {{> footer}}"
    - "{{ range .Items }}{{ .Name }}{{ end }}"
    - "In Python `d = {{}}` escapes braces."
    - "Start your reply with {"
    - "Use {{ items | map(attribute='id') | join(', ') }} and {{ {'a': 1}['a'] }}."
    - "Never use {{ this }} without an {% if is_incremental() %} guard."
    - "Build a list: int[][] grid = {{1,2},{3,4}};"
unclosed-tag:
  fires:
    - "Rewrite the note.\n<Style guide>\nUse the 24-hour clock.\n</Style rules>"
    - "<persona>\nYou are a ferry clerk.\n\nAnswer the question."
    - "<pricing_rules>\n\nTake 10% off on Mondays.\n\nQuote the order."
    - "<email>{{email}}\nReply to it."
    - "Review: <review>{{review}}\nIs it positive?"
    - "<Context>\nWe sell tea.\n</Contex>"
    - "<user_query>\n{{q}}\n</user-query>"
    - "<examples>\n<example>a -> b</example>\nClassify the next one."
    - "<outer>\n<inner>\ntext\n</outer>"
    - "<task>Write a haiku about rain.<task>"
    - "<data>\n1, 2, 3\n<\\data>"
    - "<notes>\nBuy milk.\n</notes\nSummarise them."
    - "We sell tea.\n</context>\nWrite a slogan."
    - "<role>You are a ferry clerk.\n<task>Answer the question.</task>"
  spares:
    - "Rewrite the note.\n<Style guide>\n<your name here>\n</Style guide>"
    - "Copy this.\n<video controls>\n  <source src=\"a.mp4\">\n</video>"
    - "Sum up.\n<start_of_news>\n{{news}}\n<end_of_news>"
    - "<rules>\nAsk so:\n```\n```ask\nWhich bay?\n```\n```\n</rules>"
    - "| field | type |\n|---|---|\n| tags | list<string> |"
    - Return Promise<Result<User, Error>> from each handler.
    - Wrap the page in <ThemeProvider> and render <Button /> inside.
    - "<Button onClick={save} disabled>\nSave\n</Button>"
    - "Use this layout:\n<title>\n\n<body>\n\n<footer>"
    - "<type>(<scope>): <subject>"
    - "Usage:\n<command> [options]"
    - "Mail <ana@example.com> about it."
    - "<context>\nThe <context> tag holds background.\n</context>"
    - "Think first.\n<answer>"
    - "Put the reply between <reply> and </reply>."
    - "<thinking> tags are for your notes."
    - "<!-- a comment -->\n<hr>\n<img src=\"a.png\">\nDescribe it."
    - "Name: <name>\nDate: <date>"
    - "Reply in this format:\nSummary:\n<summary>\nVerdict:\n<yes or no>"
    - "Stop when you see </s> or <|end|>."
    - "<a><b>x</b></a>"
embedded-secret:
  spares:
    - "Authorization: Bearer eyJhbGciOiJSUzI1NiIsInR5..."
    - "Use sk-proj-SCRUBBED7Kq2Lm9Xw4Tz8Rv1."
    - 'Figma Token: "Desktop/Title/H2"'
    - Culture=neutral, PublicKeyToken=b03f5f7f11d50a3a
    - Set ANTHROPIC_API_KEY=sk-ant-your-key-here in the shell.
    - Use api_key = os.environ.get("KEY") and password = ${DB_PASSWORD}.
    - Connect to postgres://user:password@localhost/db.
    - "'password': 'secure123'"
    - Ask the risk-assessment-and-mitigation-team first.
missing-section:
  fires:
    - Follow the rules in the Refunds section below.
    - See the "Tone" section for how to speak.
    - Summarise the text provided in the <article> tags.
    - Answer the question as in the examples below.
    - Fill in the template below.
  spares:
    - Use '#' for inline comments and section headers.
    - Put the verdict in the Summary section.
    - See the Install section of the README.
    - "See the Tone section.\n\n**Tone**\nBe dry."
    - "Answer as in the examples below.\n\n2 + 2 -> 4"
    - Answer in <answer> tags.
repetition:
  fires:
    - Log each crossing in the day book. Check the ramp. Log each crossing in the day book.
    - "Count the cars. Write the total in the day book.\n\nCount the cars. Write the total in the day book."
  spares:
    - "- Count the cars. Write the total in the day book.\n- Count the bicycles. Write the total in the day book."
shouting:
  fires:
    - DO NOT SUBMIT THE FORM.
  spares:
    - "End with **SHIP** or **DO NOT SHIP**."
    - "**DO NOT SAY:**"
    - Run CREATE OR REPLACE VIEW on the replica.
