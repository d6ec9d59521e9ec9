INSERT INTO `birds` (`name`) VALUES ('Wren');
--> statement-breakpoint
INSERT INTO `birds` (`name`) VALUES ('Heron');
