const AFTER = `{% if ending %}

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

/** The templates that every renderer has. One of the same name replaces it. */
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
${AFTER}`,
  "standout/detail": `${INTRO}{{ item | detail: columns }}\n${AFTER}`,
  "standout/topic": "[topic-title]{{ title | wrap }}[/topic-title]\n\n{{ body }}\n",
  "standout/topics": `[help-heading]Topics[/help-heading]
{{ listing }}
{% if hint %}

[help-note]{{ hint | wrap }}[/help-note]
{% endif %}
`,
};

/** Views that an app may replace with a template. Ours are code, which spares most runs a parser. */
export const REPLACEABLE: readonly string[] = ["standout/auto", "standout/help"];
