package dev.nodetrace.internal.advice;

/** What the finished walk knows that bears on any blind spot. */
record Evidence(ProjectSurvey survey, ListedFiles listed, TracedWords words, PackageUsers users) {}
