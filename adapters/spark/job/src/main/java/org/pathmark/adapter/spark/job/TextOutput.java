package org.pathmark.adapter.spark.job;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitter;
import org.pathmark.generator.export.GraphFormat;
import org.pathmark.generator.export.GraphText;

/**
 * Generates each part straight into a file of its task's attempt. Hadoop's committer then publishes
 * one attempt for each task, so retried and speculative ones change nothing.
 */
public final class TextOutput extends FileOutputFormat<Part, TextOutput.Content> {
  /** Which file of which graph the parts belong to. */
  record Content(Recipe recipe, GraphFormat format, boolean nodes, boolean gzip)
      implements Serializable {
    GraphText text() {
      return nodes
          ? GraphText.nodes(recipe.graph(), format)
          : GraphText.edges(recipe.graph(), format);
    }
  }

  /** Hadoop's checksums on a local disk would cost time, and a hidden file for each part. */
  static OutputStream create(Path file, Configuration hadoop) throws IOException {
    FileSystem files = file.getFileSystem(hadoop);
    return (files instanceof LocalFileSystem local ? local.getRawFileSystem() : files).create(file);
  }

  /** {@link Generation} has seen that the folder was empty, and may have written to it since. */
  @Override
  public void checkOutputSpecs(JobContext job) {}

  @Override
  public RecordWriter<Part, Content> getRecordWriter(TaskAttemptContext task) throws IOException {
    Path folder = ((PathOutputCommitter) getOutputCommitter(task)).getWorkPath();
    return new RecordWriter<>() {
      @Override
      public void write(Part part, Content content) throws IOException {
        Path file = new Path(folder, part.name(content.gzip()));
        try (OutputStream out = create(file, task.getConfiguration())) {
          part.write(content.text(), content.gzip(), out);
        }
      }

      @Override
      public void close(TaskAttemptContext finished) {}
    };
  }
}
