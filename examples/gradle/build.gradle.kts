plugins { java }

repositories {
    mavenLocal()
    mavenCentral()
}

// A source set gives a class path that is resolved for the JVM, apart from your own.
val nodetrace = sourceSets.create("nodetrace")
dependencies { "nodetraceRuntimeOnly"("dev.nodetrace:trace-app:2.0.0") }

val packFunction = tasks.register<JavaExec>("packFunction") {
    val program = layout.projectDirectory.dir("src/main/node")
    val zip = layout.buildDirectory.file("function.zip")
    inputs.dir(program)
    outputs.file(zip)
    classpath = nodetrace.runtimeClasspath
    mainClass = "dev.nodetrace.cli.Main"
    workingDir(program)
    args("build", "index.js", "--strict", "--zip", zip.get().asFile.path)
}
tasks.assemble { dependsOn(packFunction) }
