{% extends "layout.tpl" %}
{% block content %}
{% for tea in teas %}<p>{{ tea.name }}: {{ helper.price(tea.cents) }}</p>{% endfor %}
{% endblock %}
