CREATE TABLE `birds` (`id` integer PRIMARY KEY NOT NULL, `name` text NOT NULL);
