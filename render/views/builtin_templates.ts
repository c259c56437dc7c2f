const ENDING_AND_MESSAGES = `{% if ending %}

{{ ending | wrap }}
{% endif %}
{% for message in messages %}
{{ message.text | wrap | style: message.level }}
{% endfor %}
`;

const INTRO = `{% if intro %}
[title]{{ intro | wrap }}[/title]

{% endif %}
`;

/** The templates that every renderer has. An app's template of the same name replaces one. */
export const BUILTIN_TEMPLATES: Readonly<Record<string, string>> = {
  "standout/list": `${INTRO}{% if items.size == 0 %}
{% if data.empty != "" %}
[muted]{{ data.empty | wrap }}[/muted]
{% endif %}
{% else %}
{{ items | table: options: table }}
{% endif %}
{% if total > items.size %}
[muted]Showing {{ items.size }} of {{ total }}{% if filterSummary %} ({{ filterSummary }}){% endif %}[/muted]
{% elsif filterSummary %}
[muted]{{ filterSummary }}[/muted]
{% endif %}
${ENDING_AND_MESSAGES}`,
  "standout/detail": `${INTRO}{{ item | detail: columns }}\n${ENDING_AND_MESSAGES}`,
  "standout/topic": "[topic-title]{{ title | wrap }}[/topic-title]\n\n{{ body }}\n",
  "standout/topics": `[help-heading]Topics[/help-heading]
{{ listing }}
{% if hint %}

[help-note]{{ hint | wrap }}[/help-note]
{% endif %}
`,
};

/**
 * Built-in views that are written as code, so that showing one parses no template. An app may still
 * replace one with a template of that name.
 */
export const REPLACEABLE: readonly string[] = ["standout/auto", "standout/help", "standout/error"];
