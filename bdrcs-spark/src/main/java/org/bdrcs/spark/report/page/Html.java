package org.bdrcs.spark.report.page;

import freemarker.core.HTMLOutputFormat;
import freemarker.ext.beans.ZeroArgumentNonVoidMethodPolicy;
import freemarker.template.Configuration;
import freemarker.template.DefaultObjectWrapperBuilder;
import freemarker.template.TemplateException;
import freemarker.template.TemplateExceptionHandler;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Locale;
import java.util.Map;

/** Fills the pages' templates, which escape every value. */
public final class Html {
  private Html() {}

  public static String of(Page page) {
    return fill("page.ftlh", Map.of("page", page));
  }

  public static String of(PointPage page) {
    return fill("point.ftlh", Map.of("page", page));
  }

  static String fill(String template, Map<String, ?> values) {
    Configuration templates = new Configuration(Configuration.VERSION_2_3_34);
    // FreeMarker's own support for records is in a multi-release layer, which shading loses.
    var wrapper = new DefaultObjectWrapperBuilder(Configuration.VERSION_2_3_34);
    var accessors =
        ZeroArgumentNonVoidMethodPolicy.BOTH_METHOD_AND_PROPERTY_UNLESS_BEAN_PROPERTY_READ_METHOD;
    wrapper.setDefaultZeroArgumentNonVoidMethodPolicy(accessors);
    wrapper.setRecordZeroArgumentNonVoidMethodPolicy(accessors);
    templates.setObjectWrapper(wrapper.build());
    templates.setClassForTemplateLoading(Html.class, "");
    templates.setDefaultEncoding("UTF-8");
    templates.setOutputFormat(HTMLOutputFormat.INSTANCE);
    templates.setLocale(Locale.ROOT);
    templates.setLocalizedLookup(false);
    templates.setTemplateExceptionHandler(TemplateExceptionHandler.RETHROW_HANDLER);
    templates.setLogTemplateExceptions(false);
    StringWriter out = new StringWriter();
    try {
      templates.getTemplate(template).process(values, out);
    } catch (IOException | TemplateException defect) {
      throw new IllegalStateException("the template " + template + " failed", defect);
    }
    return out.toString();
  }
}
