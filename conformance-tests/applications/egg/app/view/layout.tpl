<!doctype html>
<title>{{ title }}</title>
<link rel="stylesheet" href="/public/site.css">
{% block content %}{% endblock %}
